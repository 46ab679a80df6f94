package naonav.controller.state;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import naonav.files.Numbers;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.site.SiteEvidence;
import naonav.planners.site.Surfel;

/**
 * {@link SiteEvidence} as bytes: gzip, whose checksum shows damage, around big-endian numbers. The
 * manual's page on sites gives the layout.
 */
final class EvidenceFile {
  private static final int MAGIC = 0x4E4E5345;
  private static final int FORMAT = 1;
  private static final int MOST_SURFELS = 2_000_000;

  private EvidenceFile() {}

  static byte[] write(SiteEvidence evidence) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      Raster raster = evidence.raster();
      out.writeInt(MAGIC);
      out.writeInt(FORMAT);
      out.writeInt(evidence.visit());
      out.writeDouble(raster.originX());
      out.writeDouble(raster.originY());
      out.writeDouble(raster.resolution());
      out.writeInt(raster.width());
      out.writeInt(raster.height());
      out.write(Arrays.copyOf(evidence.free().toByteArray(), (raster.size() + 7) / 8));
      out.writeInt(evidence.surfels().size());
      for (Surfel surfel : evidence.surfels()) {
        out.writeFloat((float) (surfel.x() - raster.originX()));
        out.writeFloat((float) (surfel.y() - raster.originY()));
        out.writeFloat(surfel.facingX());
        out.writeFloat(surfel.facingY());
        out.writeByte(surfel.kind().code());
        out.writeByte(surfel.score());
        out.writeByte(surfel.sightings());
        out.writeInt(surfel.visit());
      }
    } catch (IOException inMemory) {
      throw new UncheckedIOException(inMemory);
    }
    return bytes.toByteArray();
  }

  /** Throws a RuntimeException if the bytes are not such a file, whole. */
  static SiteEvidence read(byte[] bytes) {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(new ByteArrayInputStream(bytes))))) {
      require(in.readInt() == MAGIC);
      if (in.readInt() != FORMAT) {
        // The checksum tells a later format from a damaged number.
        in.transferTo(OutputStream.nullOutputStream());
        throw new SiteFolder.LaterFormat();
      }
      int visit = in.readInt();
      Raster raster =
          new Raster(in.readDouble(), in.readDouble(), in.readDouble(), in.readInt(), in.readInt());
      require(
          Math.abs(raster.originX()) + Math.abs(raster.originY()) < 4 * Numbers.FARTHEST
              && raster.resolution() >= 0.001
              && raster.resolution() <= 100
              && raster.width() > 0
              && raster.height() > 0
              && (long) raster.width() * raster.height() <= 2L * RosMap.MAX_CELLS);
      BitSet free = BitSet.valueOf(in.readNBytes((raster.size() + 7) / 8));
      int count = in.readInt();
      require(free.length() <= raster.size() && count >= 0 && count <= MOST_SURFELS);
      List<Surfel> surfels = new ArrayList<>();
      while (surfels.size() < count) {
        Surfel surfel =
            new Surfel(
                raster.originX() + in.readFloat(),
                raster.originY() + in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                Ground.of(in.readByte()),
                in.readByte(),
                in.readByte(),
                in.readInt());
        require(
            raster.bounds().grown(1).contains(new Point(surfel.x(), surfel.y()))
                && Math.hypot(surfel.facingX(), surfel.facingY()) < 1.01
                && surfel.sightings() >= 0);
        surfels.add(surfel);
      }
      // Only at the end of the stream is the checksum compared.
      require(in.read() < 0);
      return new SiteEvidence(raster, free, List.copyOf(surfels), visit);
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a number is out of range");
    }
  }
}
