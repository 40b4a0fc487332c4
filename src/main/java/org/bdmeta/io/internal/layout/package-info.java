/** From columns to studies: which column has which role, in each way of arranging them. */
package org.bdmeta.io.internal.layout;
