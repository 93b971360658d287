/** Serves results to a browser on this machine. */
@NullMarked
package dev.leadwise.app.viewer;

import org.jspecify.annotations.NullMarked;
