/** What the archive's build runs. None of it is in the archive. */
@NullMarked
package dev.leadwise.distribution;

import org.jspecify.annotations.NullMarked;
