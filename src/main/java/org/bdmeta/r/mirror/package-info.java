/** The arithmetic that only the emulations of metaplus, pimeta and metaLik need. */
package org.bdmeta.r.mirror;
