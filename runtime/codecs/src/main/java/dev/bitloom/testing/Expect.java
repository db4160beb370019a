package dev.bitloom.testing;

/** Assertions that need no test framework. */
final class Expect {
  private Expect() {}

  static void same(long expected, long actual, String what, long subject) {
    if (expected != actual) {
      throw new AssertionError(
          what + " " + subject + ": expected " + expected + ", but got " + actual);
    }
  }

  static void refusal(Class<? extends RuntimeException> type, Runnable call, String what) {
    try {
      call.run();
    } catch (RuntimeException e) {
      if (type.isInstance(e)) {
        return;
      }
      throw new AssertionError(what + ": expected " + type.getSimpleName() + ", but got " + e, e);
    }
    throw new AssertionError(what + ": expected " + type.getSimpleName() + ", but got none");
  }
}
