/** The commands. */
@NullMarked
package dev.leadwise.app.cli;

import org.jspecify.annotations.NullMarked;
