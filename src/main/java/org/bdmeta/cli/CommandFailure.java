package org.bdmeta.cli;

/** A failure that is not the input's fault, with a message fit for the user. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandFailure(String message) {
    super(message);
  }
}
