package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;

/**
 * The one place where layers are combined, after Lu, Hershberger and Smart (2014). Routes, the
 * guard and pictures ask this map, and never a single layer.
 *
 * <p>Every map has two layers: what the range sensors showed, and what the robot has run into.
 */
@API(status = INTERNAL)
public final class LayeredMap {
  private final LiveMap sensed;
  private final MarkLayer bumped = new MarkLayer();
  private final List<Layer> layers = new ArrayList<>();

  public LayeredMap(LiveMap sensed) {
    this.sensed = sensed;
    layers.add(sensed);
    layers.add(bumped);
  }

  /** Adds a layer, and returns it. */
  public <T extends Layer> T add(T layer) {
    layers.add(layer);
    return layer;
  }

  public LiveMap sensed() {
    return sensed;
  }

  public MarkLayer bumped() {
    return bumped;
  }

  /** Replaces the content of a buffer by the obstacles of all layers. */
  public void collect(Obstacles into, Layer.Trust trust) {
    into.clear();
    layers.forEach(layer -> layer.addTo(into, trust));
  }

  /** See {@link Layer#addTo(Scan)}. */
  public void addTo(Scan nearBody) {
    for (int i = 0; i < layers.size(); i++) {
      layers.get(i).addTo(nearBody);
    }
  }

  /** The box that holds all that {@link #paint} draws. */
  public Box bounds() {
    return layers.stream().map(Layer::bounds).reduce(Box.EMPTY, Box::union);
  }

  /** Draws the layers with the codes of {@link Ground}. */
  public void paint(Raster raster, byte[] cells) {
    layers.forEach(layer -> layer.paint(raster, cells));
  }

  /** Grows whenever routes should be planned again. */
  public int version() {
    int sum = 0;
    for (int i = 0; i < layers.size(); i++) {
      sum += layers.get(i).version();
    }
    return sum;
  }
}
