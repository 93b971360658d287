/** Errors and warnings that name settings, which each front end spells in its own way. */
@NullMarked
package dev.leadwise.recordings.messages;

import org.jspecify.annotations.NullMarked;
