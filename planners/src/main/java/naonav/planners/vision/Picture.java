package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayU8;
import org.apiguardian.api.API;

/** A grey picture, one byte a pixel, row by row from the top. */
@API(status = INTERNAL)
public final class Picture {
  static {
    // BoofCV would otherwise spread each step over every core.
    BoofConcurrency.USE_CONCURRENT = false;
  }

  private final GrayU8 image = new GrayU8();

  /** Takes the bytes as they are, without a copy. */
  public Picture(int width, int height, byte[] grey) {
    if (width <= 0 || height <= 0 || grey.length != (long) width * height) {
      throw new IllegalArgumentException(grey.length + " bytes are no " + width + "x" + height);
    }
    image.width = width;
    image.stride = width;
    image.height = height;
    image.data = grey;
  }

  public int width() {
    return image.width;
  }

  public int height() {
    return image.height;
  }

  public byte[] grey() {
    return image.data;
  }

  /** The mean grey, from 0 to 255, of a sample of the pixels. */
  public double brightness() {
    long sum = 0;
    int count = 0;
    for (int i = 0; i < image.data.length; i += 37, count++) {
      sum += image.data[i] & 255;
    }
    return (double) sum / count;
  }

  GrayU8 image() {
    return image;
  }
}
