package org.tenor.base;

import java.util.Objects;

/** tenor's version. */
public final class Version {
  private Version() {}

  /** As the jar's manifest gives it. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
