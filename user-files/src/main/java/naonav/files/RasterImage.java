package naonav.files;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * A PNG, BMP, JPEG, GIF or TIFF image. Samples are read as they are stored: {@code getRGB} would
 * apply a gamma that turns grey 205 into 232, and so unknown cells into free ones.
 */
final class RasterImage implements GreyImage {
  private final BufferedImage image;

  RasterImage(Path file, byte[] bytes, String format) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, true, true);
      if (format.equals("bmp") && !isPlainBmp(bytes)) {
        throw new IOException("not a plain bitmap");
      }
      GreyImage.checkSize(file, reader.getWidth(0), reader.getHeight(0));
      GreyImage.checkSize(file, reader.getTileWidth(0), reader.getTileHeight(0));
      if (format.equals("jpeg") && !endsWhole(bytes)) {
        throw new IOException("no end marker");
      }
      image = reader.read(0);
      int space = image.getColorModel().getColorSpace().getType();
      if ((space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB)
          || image.getRaster().getTransferType() > DataBuffer.TYPE_INT) {
        throw new BadInputException(file + ": the image must be grey or RGB, in whole numbers");
      }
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

  /** ImageIO fills what a JPEG lacks with grey. A whole one has its end marker near its end. */
  private static boolean endsWhole(byte[] bytes) {
    return IntStream.range(Math.max(1, bytes.length - 1024), bytes.length)
        .anyMatch(at -> bytes[at - 1] == (byte) 0xFF && bytes[at] == (byte) 0xD9);
  }

  /** ImageIO allocates what these header fields claim, and would decode an embedded image too. */
  private static boolean isPlainBmp(byte[] bytes) {
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    boolean oldHeader = header.getInt(14) == 12;
    return Integer.toUnsignedLong(header.getInt(10)) <= bytes.length
        && (oldHeader
            || (Integer.toUnsignedLong(header.getInt(30)) <= 3
                && Integer.toUnsignedLong(header.getInt(34)) <= bytes.length));
  }

  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public void forEach(Sink sink) {
    int bands = image.getRaster().getNumBands();
    int[] samples = new int[width() * bands];
    for (int row = 0; row < height(); row++) {
      image.getRaster().getPixels(0, row, width(), 1, samples);
      for (int column = 0; column < width(); column++) {
        sink.pixel(column, row, level(image.getColorModel(), samples, column * bands));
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
