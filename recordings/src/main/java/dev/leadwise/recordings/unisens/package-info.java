/** The Unisens folders that movisens's sensors write. */
@NullMarked
package dev.leadwise.recordings.unisens;

import org.jspecify.annotations.NullMarked;
