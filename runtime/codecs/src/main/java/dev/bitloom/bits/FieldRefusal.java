package dev.bitloom.bits;

/** A record cannot be written. Each method that it passes through adds its part of the path. */
final class FieldRefusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private String path;
  private long start = -1;

  FieldRefusal(String path, String problem) {
    super(problem);
    this.path = path;
  }

  FieldRefusal within(String outer) {
    path = FieldPath.join(outer, path);
    return this;
  }

  void startingAt(long bit) {
    start = bit;
  }

  @Override
  public String getMessage() {
    return FieldPath.brief(path)
        + (start < 0 ? "" : ", in the record at bit " + start)
        + ": "
        + super.getMessage();
  }
}
