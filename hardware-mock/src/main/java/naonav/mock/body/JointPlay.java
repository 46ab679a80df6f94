package naonav.mock.body;

/** Where a joint truly is, given its encoder: the zero is off, and the gears have backlash. */
final class JointPlay {
  private final double offset;
  private final double halfPlay;
  private double angle;

  /**
   * Both are in radians.
   *
   * @param offset how much more the encoder reads than the truth
   */
  JointPlay(double offset, double play) {
    this.offset = offset;
    halfPlay = play / 2;
  }

  /** The joint stays where it is until the motor has taken up the play. */
  double follow(double encoder) {
    angle = StepLimits.clamp(angle, encoder - offset - halfPlay, encoder - offset + halfPlay);
    return angle;
  }
}
