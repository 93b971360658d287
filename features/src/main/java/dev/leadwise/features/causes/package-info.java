/** Why a segment is rejected, and the features that tell. */
@NullMarked
package dev.leadwise.features.causes;

import org.jspecify.annotations.NullMarked;
