package naonav.physics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ode4j.math.DMatrix3;
import org.ode4j.math.DVector3;
import org.ode4j.ode.DBody;
import org.ode4j.ode.DContact;
import org.ode4j.ode.DHingeJoint;
import org.ode4j.ode.DJoint;
import org.ode4j.ode.DJointGroup;
import org.ode4j.ode.DRotation;
import org.ode4j.ode.DWorld;
import org.ode4j.ode.OdeConstants;
import org.ode4j.ode.OdeHelper;
import org.ode4j.ode.OdeMath;

/**
 * A NAO of rigid links on a flat floor, lying on its belly with its head toward +x. It knows
 * NAOqi's joint names, and nothing of any gait.
 */
public final class RigidNao {
  /** In seconds. */
  public static final double STEP = 0.01;

  /** A servo gives its full torque at this error in radians, and closes an error at this rate. */
  private static final double FULL_TORQUE_AT = 0.035;

  private static final double SERVO_RATE = 40;

  /** A ball of the casing as it lies now. */
  public record Ball(String link, double x, double y, double z, double radius) {}

  private record Part(Link link, DBody body, List<Shell> shells) {}

  private record Servo(Link link, DHingeJoint hinge, DJoint.DJointFeedback load, double offset) {}

  static {
    OdeHelper.initODE2(0);
  }

  private final DWorld world = OdeHelper.createWorld();
  private final DJointGroup contacts = OdeHelper.createJointGroup();
  private final Map<String, Part> parts = new LinkedHashMap<>();
  private final List<Servo> servos = new ArrayList<>();
  private final double friction;

  /**
   * Lays the robot on the floor in a pose.
   *
   * @param offsets for each joint, the radians by which it is miscalibrated
   */
  public RigidNao(
      double friction, ToDoubleFunction<String> offsets, ToDoubleFunction<String> pose) {
    this.friction = friction;
    world.setGravity(0, 0, -9.81);
    world.setERP(0.5);
    world.setCFM(1e-6);
    Map<String, DVector3> origins = new HashMap<>();
    for (Link link : Link.all()) {
      DVector3 origin = origins.getOrDefault(link.parent(), new DVector3()).reAdd(link.offset());
      origins.put(link.name(), origin);
      DBody body = OdeHelper.createBody(world);
      body.setMass(link.mass());
      body.setPosition(origin.reAdd(link.centre()));
      parts.put(link.name(), new Part(link, body, Shell.of(link.name())));
      if (!link.parent().isEmpty()) {
        servos.add(servo(link, origin, offsets.applyAsDouble(link.joint())));
      }
    }
    layDown(pose);
  }

  private Servo servo(Link link, DVector3 origin, double offset) {
    DHingeJoint hinge = OdeHelper.createHingeJoint(world);
    hinge.attach(parts.get(link.name()).body, parts.get(link.parent()).body);
    hinge.setAnchor(origin);
    hinge.setAxis(link.axis());
    hinge.setParamFMax(link.maxTorque());
    hinge.setParam(DJoint.PARAM_N.dParamCFM1, SERVO_RATE * FULL_TORQUE_AT / link.maxTorque());
    DJoint.DJointFeedback load = OdeHelper.createJointFeedback();
    hinge.setFeedback(load);
    return new Servo(link, hinge, load, offset);
  }

  private void layDown(ToDoubleFunction<String> pose) {
    for (Part part : parts.values()) {
      Link link = part.link;
      DMatrix3 turn = new DMatrix3();
      DMatrix3 rotation = new DMatrix3();
      DVector3 origin = new DVector3();
      if (link.parent().isEmpty()) {
        DRotation.dRFromAxisAndAngle(rotation, 0, 1, 0, 1.4);
      } else {
        DRotation.dRFromAxisAndAngle(turn, link.axis(), pose.applyAsDouble(link.joint()));
        OdeMath.dMultiply0_333(rotation, parts.get(link.parent()).body.getRotation(), turn);
        origin = place(parts.get(link.parent()), link.offset());
      }
      DVector3 centre = new DVector3();
      OdeMath.dMultiply0_331(centre, rotation, link.centre());
      part.body.setRotation(rotation);
      part.body.setPosition(origin.reAdd(centre));
    }
    double lowest = balls().stream().mapToDouble(ball -> ball.z - ball.radius).min().orElseThrow();
    for (Part part : parts.values()) {
      part.body.setPosition(part.body.getPosition().reAdd(0, 0, -lowest));
    }
  }

  /** Takes one step, with each servo aiming at its joint's angle or the limit short of it. */
  public void step(ToDoubleFunction<String> angles) {
    for (Servo servo : servos) {
      Link link = servo.link;
      double aim =
          Math.max(
              link.lower(),
              Math.min(link.upper(), angles.applyAsDouble(link.joint()) + servo.offset));
      double speed = SERVO_RATE * (aim - servo.hinge.getAngle());
      servo.hinge.setParamVel(Math.max(-link.maxSpeed(), Math.min(link.maxSpeed(), speed)));
    }
    for (Ball ball : balls()) {
      if (ball.z < ball.radius) {
        touch(ball);
      }
    }
    world.step(STEP);
    contacts.empty();
  }

  private void touch(Ball ball) {
    DContact contact = new DContact();
    contact.surface.mode =
        OdeConstants.dContactApprox1 | OdeConstants.dContactSoftCFM | OdeConstants.dContactSoftERP;
    contact.surface.mu = friction;
    // A spring of 20 N/mm with a damper, so that the weight sinks in by less than a millimetre.
    contact.surface.soft_erp = 0.4;
    contact.surface.soft_cfm = 0.002;
    contact.geom.pos.set(ball.x, ball.y, 0);
    contact.geom.normal.set(0, 0, 1);
    contact.geom.depth = ball.radius - ball.z;
    OdeHelper.createContactJoint(world, contacts, contact).attach(parts.get(ball.link).body, null);
  }

  /** The largest share of its top torque that any motor gave in the last step. */
  public double effort() {
    double most = 0;
    DVector3 axis = new DVector3();
    DVector3 anchor = new DVector3();
    DVector3 moment = new DVector3();
    for (Servo servo : servos) {
      servo.hinge.getAxis(axis);
      servo.hinge.getAnchor(anchor);
      // The load is given about the link's centre of mass, and is wanted about the joint.
      moment.eqCross(parts.get(servo.link.name()).body.getPosition().reSub(anchor), servo.load.f1);
      most = Math.max(most, Math.abs(moment.add(servo.load.t1).dot(axis)) / servo.link.maxTorque());
    }
    return most;
  }

  public List<Ball> balls() {
    List<Ball> balls = new ArrayList<>();
    for (Part part : parts.values()) {
      for (Shell shell : part.shells) {
        DVector3 at = place(part, shell.centre());
        balls.add(new Ball(part.link.name(), at.get0(), at.get1(), at.get2(), shell.radius()));
      }
    }
    return balls;
  }

  /** The torso's origin. */
  public DVector3 position() {
    return place(parts.get("torso"), new DVector3());
  }

  /** The way that the head end points, from +x. */
  public double heading() {
    DVector3 spine = new DVector3();
    parts.get("torso").body.vectorToWorld(0, 0, 1, spine);
    return Math.atan2(spine.get1(), spine.get0());
  }

  private static DVector3 place(Part part, DVector3 inLink) {
    DVector3 at = new DVector3();
    part.body.getRelPointPos(inLink.reSub(part.link.centre()), at);
    return at;
  }
}
