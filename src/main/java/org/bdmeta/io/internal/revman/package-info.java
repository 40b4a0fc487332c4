/** The files of Cochrane's RevMan, in which each outcome is an analysis of its own. */
package org.bdmeta.io.internal.revman;
