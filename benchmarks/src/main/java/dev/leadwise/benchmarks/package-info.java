/** Measures the kernels and the service. No part of the product. */
@NullMarked
package dev.leadwise.benchmarks;

import org.jspecify.annotations.NullMarked;
