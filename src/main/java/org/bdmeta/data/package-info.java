/**
 * Studies and their effects. A {@link org.bdmeta.data.StudyTable} holds columns as the user has
 * them, and becomes the checked {@link org.bdmeta.data.Studies} of one analysis.
 */
package org.bdmeta.data;
