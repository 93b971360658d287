/**
 * The JVM behind the Python package. It is internal: the two are released together, so their
 * messages may change with any release.
 */
@NullMarked
package dev.leadwise.app.python;

import org.jspecify.annotations.NullMarked;
