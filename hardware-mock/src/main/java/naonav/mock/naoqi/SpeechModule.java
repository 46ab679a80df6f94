package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import naonav.mock.body.Hardware;
import naonav.mock.body.Motor;
import naonav.mock.body.Servos;

/**
 * ALTextToSpeech, which moves nothing, and ALAnimatedSpeech, which takes every free motor of the
 * head and arms for as long as it speaks. The pace and the gestures are our own choices.
 */
final class SpeechModule {
  private static final double WORD_SECONDS = 0.4;
  private static final double KEY_FRAME_SECONDS = 0.8;
  private static final int MOST_WORDS = 10_000;

  /** The joints that gesture, and the angles between which they do. */
  private record Gesture(String joint, double least, double most) {}

  private static final List<Gesture> GESTURES =
      List.of(
          new Gesture("HeadYaw", -0.6, 0.6),
          new Gesture("HeadPitch", -0.35, 0.15),
          new Gesture("LShoulderPitch", 0.5, 1.4),
          new Gesture("RShoulderPitch", 0.5, 1.4),
          new Gesture("LElbowRoll", -1.4, -0.4),
          new Gesture("RElbowRoll", 0.4, 1.4));

  private final Hardware hardware;
  private final SplittableRandom random;

  /** When the last sentence in the queue will have been said. */
  private double busyUntil;

  private SpeechModule(Hardware hardware, SplittableRandom random) {
    this.hardware = hardware;
    this.random = random;
  }

  static void declare(
      MethodTable plain, MethodTable animated, Hardware hardware, SplittableRandom random) {
    SpeechModule voice = new SpeechModule(hardware, random);
    plain.blocking("say", "(s)", "v", args -> voice.say(args.text(0), false));
    plain.blocking("say", "(ss)", "v", args -> voice.say(args.text(0), false));
    animated.blocking("say", "(s)", "v", args -> voice.say(args.text(0), true));
    animated.blocking("say", "(sm)", "v", args -> voice.say(args.text(0), !stillBy(args.get(1))));
  }

  /** A configuration is a map, or from ALProxy a list of pairs. */
  private static boolean stillBy(Object configuration) {
    return configuration instanceof Map<?, ?> map
        ? "disabled".equals(map.get("bodyLanguageMode"))
        : configuration instanceof List<?> pairs
            && pairs.contains(List.of("bodyLanguageMode", "disabled"));
  }

  private CompletableFuture<Boolean> say(String text, boolean animated) {
    double seconds = seconds(text);
    double gesturing = animated ? seconds(text.split("\\^mode\\(disabled\\)", -1)[0]) : 0;
    double wait = Math.max(0, busyUntil - hardware.clock().now());
    busyUntil = hardware.clock().now() + wait + seconds;
    hardware.speak();
    if (gesturing > 0) {
      hardware.clock().after(wait, () -> gesture(gesturing));
    }
    CompletableFuture<Boolean> said = new CompletableFuture<>();
    hardware.clock().after(wait + seconds, () -> said.complete(true));
    return said;
  }

  private static double seconds(String text) {
    String words = text.replaceAll("\\^\\w+\\([^)]*\\)", " ").strip();
    return words.isEmpty()
        ? 0
        : WORD_SECONDS * Math.min(MOST_WORDS, words.split("\\s+", -1).length);
  }

  /** Each joint ends where it began. */
  @SuppressWarnings("FutureReturnValueIgnored") // The speech sets the pace, not the gesture.
  private void gesture(double seconds) {
    int frames = Math.max(2, (int) (seconds / KEY_FRAME_SECONDS));
    List<Servos.Track> tracks = new ArrayList<>();
    for (Gesture gesture : GESTURES) {
      Motor motor = Motor.named(gesture.joint);
      List<Double> angles = new ArrayList<>();
      List<Double> times = new ArrayList<>();
      for (int frame = 1; frame <= frames; frame++) {
        angles.add(
            frame < frames
                ? random.nextDouble(gesture.least, gesture.most)
                : hardware.servos().angle(motor));
        times.add(frame * Math.max(KEY_FRAME_SECONDS, seconds / frames));
      }
      if (hardware.servos().free(List.of(motor))) {
        tracks.add(new Servos.Track(motor, angles, times));
      }
    }
    hardware.servos().interpolate(tracks, true);
  }
}
