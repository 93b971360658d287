/** The HTTP and WebSocket service behind {@code leadwise serve}. */
@NullMarked
package dev.leadwise.app.service;

import org.jspecify.annotations.NullMarked;
