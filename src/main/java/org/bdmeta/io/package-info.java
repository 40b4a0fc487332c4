/**
 * Reads studies from the files that reviewers keep. Start from {@link org.bdmeta.io.StudyReader}.
 */
package org.bdmeta.io;
