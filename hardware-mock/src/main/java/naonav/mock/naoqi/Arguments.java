package naonav.mock.naoqi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import naonav.mock.body.Motor;

/** The arguments of a call, with the checks that NAOqi makes on dynamic values. */
record Arguments(List<Object> values) {
  int size() {
    return values.size();
  }

  Object get(int index) {
    return values.get(index);
  }

  double number(int index) {
    return toNumber(get(index));
  }

  String text(int index) {
    return toText(get(index));
  }

  boolean flag(int index) {
    return (Boolean) get(index);
  }

  /** The members of a list. A lone value counts as a list of one, as it does for NAOqi. */
  Arguments list(int index) {
    return new Arguments(
        get(index) instanceof List<?> list
            ? Collections.unmodifiableList(list)
            : List.of(get(index)));
  }

  List<Double> numbers() {
    return values.stream().map(Arguments::toNumber).toList();
  }

  /** The joints that a name or a list of names stands for. */
  List<Motor> motors(int index) {
    List<Motor> motors = new ArrayList<>();
    list(index).values.forEach(name -> motors.addAll(Motor.group(toText(name))));
    return motors;
  }

  /** One number for each of {@code count} joints, from a list of that many or a single number. */
  List<Double> perJoint(int index, int count) {
    List<Double> numbers = list(index).numbers();
    if (numbers.size() != 1 && numbers.size() != count) {
      throw new IllegalArgumentException(numbers.size() + " values for " + count + " joints");
    }
    return numbers.size() == 1 ? Collections.nCopies(count, numbers.get(0)) : numbers;
  }

  private static double toNumber(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("expected a finite number, but got " + value);
  }

  private static String toText(Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw new IllegalArgumentException("expected a string, but got " + value);
  }
}
