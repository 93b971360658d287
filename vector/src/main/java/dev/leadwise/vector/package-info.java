/** The kernels in the Vector API, found at run time. */
@NullMarked
package dev.leadwise.vector;

import org.jspecify.annotations.NullMarked;
