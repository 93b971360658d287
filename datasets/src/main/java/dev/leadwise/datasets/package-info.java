/** What a model learns from: references, labels, simulation and downloads. */
@NullMarked
package dev.leadwise.datasets;

import org.jspecify.annotations.NullMarked;
