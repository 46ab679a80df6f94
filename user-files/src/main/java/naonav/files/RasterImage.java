package naonav.files;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A PNG, BMP, JPEG, GIF or TIFF image. Samples are read as they are stored: {@code getRGB} would
 * apply a gamma that turns grey 205 into 232, and so unknown cells into free ones.
 */
final class RasterImage implements GreyImage {
  /** A large image is decoded in bands of about this many bytes, so that it fits a small heap. */
  private static final int BAND_BYTES = 8 << 20;

  private interface Step<T> {
    T take(ImageReader reader) throws IOException;
  }

  private record Shape(int width, int height, int bandRows) {}

  private final Path file;
  private final ByteBuffer bytes;
  private final String format;
  private final Shape shape;

  RasterImage(Path file, ByteBuffer bytes, String format) {
    this.file = file;
    this.bytes = bytes;
    this.format = format;
    shape = decode(this::shape);
  }

  private Shape shape(ImageReader reader) throws IOException {
    if (format.equals("bmp") && !isPlainBmp(bytes)) {
      throw new IOException("not a plain bitmap");
    }
    int width = reader.getWidth(0);
    GreyImage.checkSize(file, width, reader.getHeight(0));
    GreyImage.checkSize(file, reader.getTileWidth(0), reader.getTileHeight(0));
    if (format.equals("jpeg") && !endsWhole(bytes)) {
      throw new IOException("no end marker");
    }
    long rowBits =
        (long) width * Math.max(8, reader.getImageTypes(0).next().getColorModel().getPixelSize());
    return new Shape(width, reader.getHeight(0), (int) Math.max(1, 8L * BAND_BYTES / rowBits));
  }

  private BufferedImage band(ImageReader reader, int top) throws IOException {
    ImageReadParam rows = reader.getDefaultReadParam();
    if (shape.bandRows < shape.height) {
      rows.setSourceRegion(
          new Rectangle(0, top, shape.width, Math.min(shape.bandRows, shape.height - top)));
    }
    BufferedImage image = reader.read(0, rows);
    int space = image.getColorModel().getColorSpace().getType();
    if ((space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB)
        || image.getRaster().getTransferType() > DataBuffer.TYPE_INT) {
      throw new BadInputException(file + ": the image must be grey or RGB, in whole numbers");
    }
    return image;
  }

  private <T> T decode(Step<T> step) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (ImageInputStream in = new BufferStream(bytes)) {
      reader.setInput(in, true, true);
      return step.take(reader);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // ImageIO answers damaged data with all kinds of unchecked exceptions, and allocates what a
      // TIFF's fields claim.
      throw new BadInputException(file + ": the image is cut off or damaged", e);
    } finally {
      reader.dispose();
    }
  }

  /** ImageIO's own streams keep a copy of all that was read. */
  private static final class BufferStream extends ImageInputStreamImpl {
    private final ByteBuffer bytes;

    BufferStream(ByteBuffer bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      bitOffset = 0;
      return streamPos < bytes.limit() ? bytes.get((int) streamPos++) & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int from, int most) {
      bitOffset = 0;
      if (streamPos >= bytes.limit()) {
        return most == 0 ? 0 : -1;
      }
      int count = (int) Math.min(most, bytes.limit() - streamPos);
      bytes.get((int) streamPos, into, from, count);
      streamPos += count;
      return count;
    }
  }

  /** ImageIO fills what a JPEG lacks with grey. A whole one has its end marker near its end. */
  private static boolean endsWhole(ByteBuffer bytes) {
    return IntStream.range(Math.max(1, bytes.limit() - 1024), bytes.limit())
        .anyMatch(at -> bytes.get(at - 1) == (byte) 0xFF && bytes.get(at) == (byte) 0xD9);
  }

  /** ImageIO allocates what these header fields claim, and would decode an embedded image too. */
  private static boolean isPlainBmp(ByteBuffer bytes) {
    ByteBuffer header = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    boolean oldHeader = header.getInt(14) == 12;
    return Integer.toUnsignedLong(header.getInt(10)) <= bytes.limit()
        && (oldHeader
            || (Integer.toUnsignedLong(header.getInt(30)) <= 3
                && Integer.toUnsignedLong(header.getInt(34)) <= bytes.limit()));
  }

  @Override
  public int width() {
    return shape.width;
  }

  @Override
  public int height() {
    return shape.height;
  }

  @Override
  public void forEach(Sink sink) {
    for (int top = 0; top < height(); top += shape.bandRows) {
      int first = top;
      give(decode(reader -> band(reader, first)), top, sink);
    }
  }

  private static void give(BufferedImage image, int top, Sink sink) {
    int bands = image.getRaster().getNumBands();
    int[] samples = new int[image.getWidth() * bands];
    for (int row = 0; row < image.getHeight(); row++) {
      image.getRaster().getPixels(0, row, image.getWidth(), 1, samples);
      for (int column = 0; column < image.getWidth(); column++) {
        sink.pixel(column, top + row, level(image.getColorModel(), samples, column * bands));
      }
    }
  }

  private static int level(ColorModel model, int[] samples, int at) {
    if (model instanceof IndexColorModel palette) {
      int index = samples[at];
      return palette.getAlpha(index) < 255
          ? TRANSPARENT
          : palette.getRed(index) + palette.getGreen(index) + palette.getBlue(index);
    }
    int colours = model.getNumColorComponents();
    if (model.hasAlpha() && samples[at + colours] < largest(model, colours)) {
      return TRANSPARENT;
    }
    double sum = 0;
    for (int band = 0; band < colours; band++) {
      sum += samples[at + band] / largest(model, band);
    }
    return (int) Math.round(WHITE * sum / colours);
  }

  private static double largest(ColorModel model, int band) {
    return (double) ((1L << model.getComponentSize(band)) - 1);
  }
}
