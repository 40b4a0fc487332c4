/** What the reader tells the user, and the phrases that its messages share. */
package org.bdmeta.io.internal.messages;
