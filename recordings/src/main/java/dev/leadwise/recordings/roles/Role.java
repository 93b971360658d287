package dev.leadwise.recordings.roles;

/** What a channel is used as. */
public enum Role {
  ECG,
  EMG,
  ACC,
  OTHER
}
