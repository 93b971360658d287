/** What each channel measures, and in which unit. */
@NullMarked
package dev.leadwise.recordings.roles;

import org.jspecify.annotations.NullMarked;
