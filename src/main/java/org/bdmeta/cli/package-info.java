/**
 * The command line: one class for each command, and one for each set of options that commands
 * share. It holds no rule of the analysis, and is not for Java programs.
 */
package org.bdmeta.cli;
