/** The inner loops that have a twin in the Vector API. */
@NullMarked
package dev.leadwise.features.kernels;

import org.jspecify.annotations.NullMarked;
