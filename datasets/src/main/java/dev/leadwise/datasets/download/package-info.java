/** Fetches public sets from PhysioNet. */
@NullMarked
package dev.leadwise.datasets.download;

import org.jspecify.annotations.NullMarked;
