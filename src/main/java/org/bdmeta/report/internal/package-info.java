/** What tables, plots and the page share: numbers and text for people, and safe writing. */
package org.bdmeta.report.internal;
