/** Tells a file's format and layout, and runs the reading from its bytes to its studies. */
package org.bdmeta.io.internal.format;
