/** The provisional status that a live stream gets each second. No verdict depends on it. */
@NullMarked
package dev.leadwise.inference.internal.status;

import org.jspecify.annotations.NullMarked;
