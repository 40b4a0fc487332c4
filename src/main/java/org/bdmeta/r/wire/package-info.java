/** How requests and replies cross between R and Java, whatever they are about. */
package org.bdmeta.r.wire;
