/** The ISHNE format of Holter recordings. */
@NullMarked
package dev.leadwise.recordings.ishne;

import org.jspecify.annotations.NullMarked;
