/** Shared by bdmeta's packages. Not for users: anything here can change in any release. */
package org.bdmeta.internal;
