/** The pipeline as a Spark job, with one task for each recording. */
@NullMarked
package dev.leadwise.cluster;

import org.jspecify.annotations.NullMarked;
