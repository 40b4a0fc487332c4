/** What the R package calls. Not for Java programs: it changes together with the R source. */
package org.bdmeta.r;
