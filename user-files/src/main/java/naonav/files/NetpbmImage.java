package naonav.files;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Netpbm's bit, grey and colour maps, as text (P1 to P3) or binary (P4 to P6), which ImageIO does
 * not read.
 */
final class NetpbmImage implements GreyImage {
  private final Path file;
  private final ByteBuffer bytes;
  private final boolean binary;
  private final boolean bits;
  private final int bands;
  private final int width;
  private final int height;
  private final int white;
  private int at = 2;

  NetpbmImage(Path file, ByteBuffer bytes) {
    this.file = file;
    this.bytes = bytes;
    binary = bytes.get(1) > '3';
    bits = bytes.get(1) == '1' || bytes.get(1) == '4';
    bands = bytes.get(1) == '3' || bytes.get(1) == '6' ? 3 : 1;
    width = textNumber();
    height = textNumber();
    white = bits ? 1 : textNumber();
    GreyImage.checkSize(file, width, height);
    if (white < 1 || white > 0xFFFF) {
      throw bad("its largest grey, " + white + ", is not within 1 to 65535");
    }
    long least =
        bits
            ? (long) height * (binary ? (width + 7) / 8 : width)
            : (long) width * height * bands * (binary && white <= 0xFF ? 1 : 2);
    if (binary) {
      // One blank ends the header. A CRLF is taken for one only if the length leaves no doubt.
      at +=
          bytes.limit() - at == least + 2 && bytes.get(at) == '\r' && bytes.get(at + 1) == '\n'
              ? 2
              : 1;
    }
    if (bytes.limit() - at < least) {
      throw cutOff();
    }
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public void forEach(Sink sink) {
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        int sum = 0;
        for (int band = 0; band < bands; band++) {
          int grey = bits ? 1 - bit(row, column) : binary ? binaryNumber() : textNumber();
          if (grey > white) {
            throw bad("grey " + grey + " is above the header's largest, " + white);
          }
          sum += grey;
        }
        sink.pixel(column, row, (sum * (WHITE / bands) + white / 2) / white);
      }
    }
  }

  /**
   * A set bit is black. A binary row fills whole bytes, and text needs no blanks between digits.
   */
  private int bit(int row, int column) {
    if (binary) {
      return (bytes.get(at + row * ((width + 7) / 8) + column / 8) >> (7 - column % 8)) & 1;
    }
    skipBlanks();
    if (bytes.get(at) != '0' && bytes.get(at) != '1') {
      throw bad("expected 0 or 1 at byte " + at);
    }
    return bytes.get(at++) - '0';
  }

  private int binaryNumber() {
    int high = white > 0xFF ? (bytes.get(at++) & 0xFF) << 8 : 0;
    return high | (bytes.get(at++) & 0xFF);
  }

  private void skipBlanks() {
    boolean comment = false;
    while (at < bytes.limit()
        && (comment || bytes.get(at) == '#' || Character.isWhitespace(bytes.get(at)))) {
      comment = bytes.get(at) == '#' || (comment && bytes.get(at) != '\n' && bytes.get(at) != '\r');
      at++;
    }
    if (at == bytes.limit()) {
      throw cutOff();
    }
  }

  private int textNumber() {
    skipBlanks();
    int first = at;
    int value = 0;
    while (at < bytes.limit() && bytes.get(at) >= '0' && bytes.get(at) <= '9') {
      if (value >= 100_000_000) {
        throw bad("the number at byte " + first + " is past the limit");
      }
      value = value * 10 + (bytes.get(at++) - '0');
    }
    if (at == first) {
      throw bad("expected a number at byte " + first);
    }
    return value;
  }

  private BadInputException cutOff() {
    return bad("the image is cut off");
  }

  private BadInputException bad(String cause) {
    return new BadInputException(file + ": " + cause);
  }
}
