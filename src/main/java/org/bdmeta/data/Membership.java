package org.bdmeta.data;

/** Where a row counts, in an analysis with subgroups. */
public enum Membership {
  /** In its subgroup and in the total. */
  BOTH,
  /** In its subgroup alone, as a part of a study that the total has whole. */
  SUBGROUP_ONLY,
  /** In the total alone. */
  TOTAL_ONLY
}
