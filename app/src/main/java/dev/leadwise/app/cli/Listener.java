package dev.leadwise.app.cli;

import dev.leadwise.recordings.messages.Message;

/**
 * Takes a command's messages in place of standard error. A front end other than the terminal makes
 * it the user object of the command's parent.
 */
public interface Listener {
  void progress(String line);

  void warning(String text);

  /** One input has failed, and the others go on. */
  void failure(Message cause);
}
