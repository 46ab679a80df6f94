package naonav.mock.scenario;

import java.util.List;
import java.util.Locale;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.TextFiles;
import naonav.files.TypedAngles;

/**
 * The declaration of one {@code mock.*} setting. A knob with choices takes one of those words, and
 * any other a number within its range. Some have another default under {@code mock.realism = lab}.
 */
public enum Knob {
  REALISM(
      "realism",
      "kind lab field",
      "`lab` changes the defaults that are marked so, and `field` also [draws a robot](#the-field); a key that is set still wins"),
  FIELD_ROBOT(
      "field.robot",
      0,
      "",
      0,
      1e9,
      "Which robot `field` draws; 0 takes it from the seed and the scenario's name"),
  FIELD_SPREAD("field.spread", 1, "", 0, 4, "Widens every range of `field` about its middle"),
  NAOQI("naoqi", "2.1 2.8", "NAOqi's release"),
  POSTURE(
      "posture", "rest standing lying", "How the robot is found; at rest, Autonomous Life is on"),
  BODY_RADIUS("body.radius", 0.18, "m", 0.05, 1, "The walking body, shoulders plus sway"),
  BODY_HEIGHT("body.height", 0.574, "m", 0.1, 2, "The walking body's height"),
  BUMPER_HEIGHT(
      "bumper.height", 0.15, "m", 0, 0.5, "A solid no taller than this is met by the feet"),
  BUMPER_TRIP("bumper.trip", 0.25, "m", 0, 10, "Walking this far against it is a collision"),
  CRAWL_LENGTH("crawl.length", 0.61, 0.65, "m", 0.1, 2, "The crawling body's length"),
  CRAWL_WIDTH("crawl.width", 0.35, 0.48, "m", 0.1, 2, "The crawling body's width"),
  CRAWL_HEIGHT("crawl.height", 0.20, "m", 0.05, 1, "The crawling body's height"),
  CRAWL_SLIP(
      "crawl.slip",
      0.04,
      "",
      0,
      0.6,
      "The share of a pull that is lost, give or take half per seed"),
  CRAWL_GAIN(
      "crawl.gain",
      1.4,
      "",
      0.1,
      3,
      "A stride over the stroke in which toes and elbows grip. With it and the usual slip, the default gait goes as far as in the rigid-body model"),
  CRAWL_SPREAD(
      "crawl.spread",
      0,
      0.04,
      "",
      0,
      0.5,
      "The most by which a stride is longer or shorter, as a share, drawn per seed"),
  CRAWL_VEER("crawl.veer", 1, 8, "°/m", 0, 45, "The most that a crawl bends, drawn per seed"),
  POSTURE_TIME(
      "posture.time",
      8,
      "s",
      0.1,
      60,
      "Lying down or getting up at full speed; other changes take a quarter"),
  POSTURE_SETTLE(
      "posture.settle", 0, "s", 0, 60, "The posture reads `Unknown` this long after a change"),
  REST_LYING("rest.lying", "stays rises", "Whether `rest` first raises a lying robot to a crouch"),
  SINKING("sinking", "crouches falls", "What a standing robot does when a leg loses all stiffness"),
  WALK_DELAY("walk.delay", 0.8, "s", 0.02, 5, "From a command to its effect"),
  GAIT(
      "walk.gait",
      "glide steps",
      "steps",
      "With `steps` a command is taken up only between two footsteps"),
  LAST_STEP(
      "walk.last-step",
      "short even",
      "Whether a `moveTo` takes full footsteps and a short one, or equal ones"),
  SURGE(
      "walk.surge",
      0,
      "",
      0,
      1,
      "How much the body's speed swings within a step, as a share of it"),
  STOP_WAITS(
      "walk.stop-waits",
      "true false",
      "Whether `stopMove` on 2.1 replies only once the robot stands"),
  WALK_LATE(
      "walk.late", 0.5, "s", 0, 60, "How long after the stop a `walk-late` call takes effect"),
  TURN_ROOM(
      "walk.turn-room",
      0,
      "m",
      0,
      0.08,
      "The step, ahead or sideways, that a move config must allow for a full turn; with less it turns slower"),
  REFLEX("reflex", "on off", "NAOqi's own obstacle stop, until a client switches it"),
  REFLEX_GETTER("reflex.getter", "honest false", "What the reflex's getter answers"),
  FALL_MANAGER("fall-manager", "on off", "`off`: the owner allowed that, and someone left it so"),
  LIFE_RESTS(
      "life.rests", "true false", "Whether disabling Autonomous Life also turns the motors off"),
  LIFE_REFUSAL("life.refusal", "error silent", "How `setState` fails under `life-refuses`"),
  HEAD_TOUCH(
      "head.touch", "pads none missing", "`none` has the keys but no pads; `missing` has neither"),
  HEAT_STATUS("heat.status", "2 1 3", "The status at which a hot joint starts"),
  HEAT_RISE(
      "heat.rise",
      60,
      "s",
      0.1,
      1e6,
      "A hot joint's status rises by one after this long with its motor on"),
  HEAT_STIFFNESS(
      "heat.stiffness",
      0.8,
      "",
      0.01,
      1,
      "The most stiffness that a joint has at status 1 or 2; at 0.6 a leg no longer walks"),
  HEAT_DROOP(
      "heat.droop",
      0.5,
      "rad/s",
      0,
      10,
      "How fast a head sags once heat or a fault has taken its stiffness"),
  HEAT_HEAD("heat.head", "pitch yaw", "The joint of `hot-head`"),
  HEAT_ARM(
      "heat.arm",
      "elbow-roll elbow-yaw shoulder-roll shoulder-pitch wrist-yaw",
      "The right arm's joint of `hot-arm`"),
  DIAGNOSIS(
      "diagnosis",
      "zero empty none",
      "ALDiagnosis on a sound robot: severity 0, an empty list, or no such service"),
  DIAGNOSIS_DEVICE(
      "diagnosis.device", "inertial head arm leg", "What `diagnosis-serious` finds broken"),
  SWAY_SIDE("sway.side", 0.015, "m", 0, 0.1, "Sideways sway of the sensors, once per two steps"),
  SWAY_YAW("sway.yaw", 2, "°", 0, 20, "Their sway in heading"),
  TILT_ROLL("tilt.roll", 0, 2.5, "°", 0, 15, "σ of the torso's roll while walking"),
  TILT_PERIODIC(
      "tilt.roll.periodic",
      0.8,
      "",
      0,
      1,
      "The share of its variance that has the two-step period"),
  TILT_PITCH("tilt.pitch", 0, 1.5, "°", 0, 15, "σ of its pitch"),
  TILT_LEAN(
      "tilt.lean",
      0,
      3,
      "°",
      0,
      15,
      "The most that it leans forward while walking, drawn per seed"),
  TILT_TIME(
      "tilt.time", 0.25, "s", 0.04, 10, "How long the random part of the tilt takes to change"),
  TORSO_HEIGHT("torso.height", 0.31, "m", 0.05, 1, "The torso's origin, about which it tilts"),
  INERTIAL_NOISE("inertial.noise", 0, 0.5, "°", 0, 10, "σ of AngleX and AngleY"),
  INERTIAL_BIAS("inertial.bias", 0, 1, "°", 0, 10, "The most that each is off, drawn per seed"),
  INERTIAL_OFFSET_X("inertial.offset.x", 0, "°", -20, 20, "What AngleX is off by besides"),
  INERTIAL_OFFSET_Y("inertial.offset.y", 0, "°", -20, 20, "The same for AngleY"),
  GYRO(
      "gyro",
      "auto live constant missing",
      "GyroscopeZ; `auto` is `live` on 2.8 or with `v5` sonars, and else `constant`. GyroscopeX is live under `auto` on every robot"),
  GYRO_CONSTANT("gyro.constant", 0, "", -1e4, 1e4, "What a constant key holds"),
  GYRO_SIGN(
      "gyro.sign",
      "positive negative drawn",
      "drawn",
      "Its sign in a turn to the left; `drawn` is either, per seed"),
  GYRO_SCALE("gyro.scale", 0, 0.01, "", 0, 0.5, "The most that its scale is off, drawn per seed"),
  GYRO_BIAS("gyro.bias", 0, 0.5, "°/s", 0, 20, "The most that its zero is off, drawn per seed"),
  GYRO_GAIN("gyro.gain", 1, "", 0.5, 1.5, "A factor on its readings besides"),
  GYRO_OFFSET("gyro.offset", 0, "°/s", -20, 20, "What its zero is off by besides"),
  GYRO_WANDER("gyro.wander", 0, 0.002, "°/s", 0, 5, "σ of the change in that bias after 1 s"),
  GYRO_NOISE("gyro.noise", 0, 0.1, "°/s", 0, 20, "σ of each reading"),
  GYRO_ANGLE("gyro.angle", "constant missing integrated", "What AngleZ holds"),
  HEAD_LIMITS(
      "head.limits",
      "joints shell",
      "shell",
      "With `shell` the pitch is held within the vendor's narrower range at large yaw"),
  HEAD_SHORT("head.short", 0, "°", 0, 30, "How far short of its lowest pitch a worn neck stops"),
  HEAD_YAW_OFFSET("head.yaw.offset", 0, "°", -10, 10, "How much more HeadYaw reads than the truth"),
  HEAD_PITCH_OFFSET("head.pitch.offset", 0, "°", -10, 10, "The same for HeadPitch"),
  HEAD_YAW_PLAY(
      "head.yaw.play", 0, "°", 0, 10, "How far HeadYaw's motor turns back before the head follows"),
  HEAD_PITCH_PLAY("head.pitch.play", 0, "°", 0, 10, "The same for HeadPitch"),
  DRIFT(
      "drift",
      "light none heavy lab field",
      "lab",
      "How far the true walk departs from odometry; `field` has the random walk of `lab` and the next seven keys"),
  VEER_STEP("veer.step", 0, "°", -10, 10, "The turn to the left in each step that odometry misses"),
  VEER_WANDER(
      "veer.wander", 0, "", 0, 1, "The most that it changes in five minutes, as a share of itself"),
  SCALE_FORWARD("scale.forward", 1, "", 0.2, 2, "The true way forward over odometry's"),
  SCALE_SIDEWAYS("scale.sideways", 1, "", 0.05, 2, "The same sideways"),
  SCALE_LEFT_TURN("scale.left-turn", 1, "", 0.2, 2, "The same for turns to the left"),
  SCALE_RIGHT_TURN("scale.right-turn", 1, "", 0.2, 2, "The same for turns to the right"),
  SLIP_SIDEWAYS(
      "slip.sideways", 0, "", -0.5, 0.5, "The slip to the left, as a share of the way forward"),
  DRIFT_DRAW("drift.draw", "within full", "With `full` each seed drifts by the most, either way"),
  LIGHT_SCALE(
      "drift.light.scale",
      0.02,
      "",
      0,
      0.5,
      "The most that distances and turns are off, drawn per seed"),
  LIGHT_VEER(
      "drift.light.veer", 0.3, "°/m", 0, 45, "The most that the heading drifts, drawn per seed"),
  HEAVY_SCALE("drift.heavy.scale", 0.10, "", 0, 0.5, "The same for heavy drift"),
  HEAVY_VEER("drift.heavy.veer", 5, "°/m", 0, 45, "The same for heavy drift"),
  LAB_SCALE("drift.lab.scale", 0.03, "", 0, 0.5, "The same for lab drift: distances"),
  LAB_TURN("drift.lab.turn", 0.05, "", 0, 0.5, "The same for lab drift: turns"),
  LAB_VEER("drift.lab.veer", 3, "°/m", 0, 45, "The same for lab drift: heading"),
  DRIFT_NOISE(
      "drift.noise",
      0.25,
      "",
      0,
      10,
      "σ of the random error after 1 m or 1 rad, as a share of the scale"),
  LASER(
      "laser",
      "auto fitted unplugged none",
      "`unplugged` has ALLaser but no scan; `auto` is `none` on 2.8"),
  LASER_MOUNT("laser.mount", "head waist", "A head laser turns with the head"),
  LASER_HEIGHT("laser.height", 0.54, "m", 0.02, 2, "The scan plane on the head"),
  WAIST_HEIGHT("laser.waist.height", 0.30, "m", 0.02, 2, "The scan plane at the waist"),
  WAIST_FORWARD("laser.waist.forward", 0.08, "m", -0.15, 0.15, "How far ahead a waist laser sits"),
  LASER_RAISED(
      "laser.raised", 0, "m", -0.1, 0.1, "How much higher the laser is mounted than it should be"),
  LASER_YAW("laser.yaw", 0, "°", -10, 10, "How far it is mounted turned to the left"),
  LASER_PITCH("laser.pitch", 0, "°", -10, 10, "How far pitched down"),
  LASER_ROLL("laser.roll", 0, "°", -10, 10, "How far rolled, left side up"),
  LASER_RATE("laser.rate", 10, "Hz", 5, 15, "Scans in a second"),
  LASER_NOISE("laser.noise", 0.01, "m", 0, 0.2, "σ up to 1 m, and per metre beyond"),
  LASER_DROPOUT("laser.dropout", 0.01, "", 0, 1, "The share of beams that give an error code"),
  LASER_SWEEP(
      "laser.sweep",
      0,
      0.067,
      "s",
      0,
      0.1,
      "From a scan's first beam to its last, in the middle of the mirror's turn of 0.1 s"),
  LASER_DELAY(
      "laser.delay",
      0,
      "s",
      0,
      1,
      "From the end of that turn until the scan can be read, in steps of 20 ms"),
  LASER_ENABLED("laser.enabled", "true false", "Whether ALLaser's laser is on at the start"),
  LASER_REOPEN("laser.reopen", 1, "s", 0, 60, "No new scan comes for this long after `laserON`"),
  LASER_REOPEN_FAILS(
      "laser.reopen.fails",
      0,
      "",
      0,
      1,
      "The share of `laserON` calls that end the reader until NAOqi restarts"),
  SCIP_STATE("scip.state", "1.1 2.0 streaming", "How a SCIP client finds the sensor"),
  SONAR("sonar", "auto v4 v5 none", "The sonars' version; `auto` is `v4` on 2.1 and `v5` on 2.8"),
  SONAR_CONE("sonar.cone", 60, "°", 5, 120, "The full width of each cone"),
  SONAR_FACE(
      "sonar.face",
      90,
      25,
      "°",
      0,
      90,
      "A flat face is heard while its normal is this near the cone's axis"),
  SONAR_MAP_WALLS(
      "sonar.map-walls",
      "cells faces",
      "Whether a map's slanting wall echoes from the corner of each cell, or as the flat face that it stands for; `field` has `faces`"),
  SONAR_FORWARD(
      "sonar.forward", 0.05, "m", -0.1, 0.1, "How far ahead of the torso's origin they sit"),
  SONAR_SIDE("sonar.side", 0.038, "m", 0, 0.1, "How far to each side"),
  SONAR_HEIGHT("sonar.height", 0.37, "m", 0.05, 2, "How far above the floor"),
  SONAR_YAW("sonar.yaw", 22.5, "°", 0, 90, "How far each is turned outward"),
  FLOOR_SHARE(
      "sonar.floor.share", 0, 0.2, "", 0, 1, "The share of readings in which the floor echoes"),
  FLOOR_RANGE(
      "sonar.floor.range", 0, "m", 0, 2.55, "Its range; 0 draws one per seed between the next two"),
  FLOOR_MIN("sonar.floor.min", 0.4, "m", 0.2, 2.55, "The nearest that is drawn"),
  FLOOR_MAX("sonar.floor.max", 0.8, "m", 0.2, 2.55, "The farthest that is drawn"),
  FLOOR_NOISE(
      "sonar.floor.noise", 0.01, "m", 0, 0.5, "The most that one floor echo is off that range"),
  FLOOR_FAULT_SHARE(
      "sonar.floor.fault.share",
      0.3,
      "",
      0,
      1,
      "The share of readings that `sonar-floor` adds an echo to"),
  FLOOR_FAULT_RANGE(
      "sonar.floor.fault.range", 0.69, "m", 0.2, 2.55, "That echo's range, give or take 0.03 m"),
  ARM_SHARE(
      "sonar.arm.share",
      0.2,
      "",
      0,
      1,
      "The share of the left's readings that `sonar-arm` adds an echo to"),
  SONAR_OFF("sonar.off", "stale zero", "What the keys hold while nobody is subscribed"),
  DEAD_CLIENT(
      "dead-client", "kept dropped", "What becomes of subscribers' names when the link closes"),
  SONAR_FALSE("sonar.false-echoes", 0.01, "", 0, 1, "The share of readings that come up short"),
  SONAR_TOO_CLOSE(
      "sonar.too-close", "minimum error", "What an echo inside the least range reads as"),
  MISSING_KEY(
      "missing-key",
      "void error",
      "What `getListData` does about a missing key, which is not known for 2.1"),
  TIMESTAMPS(
      "timestamps",
      "call write",
      "Whether `getTimestamp` gives the time of the call, or of a sonar's, scan's or stored value's last change"),
  CLOCK_OFFSET("clock.offset", 86400, "s", 0, 2e9, "What the robot's clock reads at the start"),
  BATTERY_SCALE("battery.scale", 1, "", 1, 100, "What the charge key reads when full"),
  BATTERY_CHARGE("battery.charge", 87, "%", 0, 100, "The charge of a sound battery"),
  BATTERY_FLAT("battery.flat", 2, "%", 0, 100, "The charge under `battery-flat`"),
  BATTERY_RESERVE(
      "battery.reserve",
      120,
      "s",
      0,
      1e6,
      "How long `battery-flat` lasts before the battery is empty"),
  BATTERY_CROUCHES(
      "battery.crouches", "false true", "Whether the robot crouches before it shuts down"),
  OBJECT_HEIGHT("object.height", 0.4, "m", 0.01, 2, "The height of `object-ahead`"),
  OBJECT_WIDTH("object.width", 0.4, "m", 0.01, 2, "Its diameter"),
  OBJECT_GAP_MIN("object.gap.min", 0.08, "m", 0.001, 5, "The nearest to the body that it appears"),
  OBJECT_GAP_MAX("object.gap.max", 0.10, "m", 0.001, 5, "The farthest"),
  BALL_DIAMETER("ball.diameter", 0.06, "m", 0.01, 1, "The ball's true size"),
  BALL_RANGE("ball.range", 5, "m", 0.1, 50, "How far away the camera finds it"),
  BALL_LOST("ball.lost", "empty stale", "What ALTracker gives as the position of a lost ball"),
  MARKS(
      "marks",
      "full short bare-id old none",
      "ALLandMarkDetection's value: five fields, only two, ids outside a list, or no heading; `none` has no such service"),
  MARKS_SIZE_MIN("marks.size.min", 0.035, "rad", 0, 1, "The smallest that a mark may look"),
  MARKS_SIZE_MAX("marks.size.max", 0.40, "rad", 0, 3, "The largest"),
  MARKS_SLANT("marks.slant", 60, "°", 0, 89, "How far from facing the camera it may be"),
  MARKS_PERIOD("marks.period", 0.1, "s", 0.02, 10, "The shortest period that the module achieves"),
  MARKS_DELAY("marks.delay", 0, 0.3, "s", 0, 5, "From an image to its value"),
  MARKS_BEARING("marks.bearing.noise", 0, 0.3, "°", 0, 10, "σ of alpha and beta"),
  MARKS_SIZE_NOISE("marks.size.noise", 0, 1, "px", 0, 10, "σ of the size, in an image 320 wide"),
  MARKS_MISSED(
      "marks.missed.standing", 0, 0.2, "", 0, 1, "The share of frames in which nothing is found"),
  MARKS_MISSED_WALKING("marks.missed.walking", 0, 0.5, "", 0, 1, "The same while walking"),
  MARKS_WRONG(
      "marks.wrong",
      0,
      0.02,
      "",
      0,
      1,
      "The share of doubtful marks that get another id of the vendor's sheet"),
  MARKS_WRONG_SLANT("marks.wrong.slant", 45, "°", 0, 90, "A mark is doubtful past this slant"),
  MARKS_WRONG_SIZE(
      "marks.wrong.size", 0.045, "rad", 0, 3, "It is also doubtful when smaller than this"),
  MARKS_STEEP_WRONG(
      "marks.steep.wrong",
      0,
      0.3,
      "",
      0,
      1,
      "On 2.8, the share of marks that past that slant are always read as one other id"),
  MARKS_STEEP_MISSED(
      "marks.steep.missed",
      0,
      0.5,
      "",
      0,
      1,
      "On 2.8, the share of such sightings that are missed"),
  MARKS_FORESHORTENED(
      "marks.foreshortened", "false true", "Whether sizeX shrinks on a slanted mark"),
  MARKS_HEADING(
      "marks.heading", "left right zero", "Which turn of the mark counts as a positive heading"),
  MARKS_POSE(
      "marks.pose",
      "measured upright",
      "Whether the camera's pose in the robot frame includes sway and the reported tilt"),
  MARKS_BEFORE("marks.before", "void empty", "`LandmarkDetected` before the first frame"),
  MARKS_AFTER("marks.after", "stale empty", "The same once nobody is subscribed"),
  CAMERA("camera", "fitted none", "With `none` ALVideoDevice gives nobody a handle"),
  CAMERA_ACTIVE("camera.active", "top bottom", "The system's default camera, as it is found"),
  CAMERA_PLAIN(
      "camera.plain",
      0.333,
      "",
      0,
      1,
      "The share of faces, and of every 2 m of a wall or the floor, that have no texture"),
  CAMERA_TEXTURES(
      "camera.textures", "distinct alike", "With `alike` every 2 m of every face looks the same"),
  CAMERA_LIGHT("camera.light", 1, "", 0, 10, "The light, as a share of a well lit room's"),
  CAMERA_FOCAL(
      "camera.focal", 0, 0.03, "", 0, 0.3, "The most that the focal length is off, drawn per seed"),
  CAMERA_CENTRE(
      "camera.centre", 0, 4, "°", 0, 15, "The most that the lens's centre is off, drawn per seed"),
  CAMERA_DISTORTION("camera.k1", 0, -0.055, "", -0.2, 0.2, "The lens's radial distortion"),
  CAMERA_BLUR_MIN(
      "camera.blur.min", 0, 0.01, "s", 0, 0.25, "The shortest exposure, drawn per seed"),
  CAMERA_BLUR_MAX("camera.blur.max", 0, 0.033, "s", 0, 0.25, "The longest"),
  CAMERA_READOUT("camera.readout", 0, 0.034, "s", 0, 0.1, "From a frame's top row to its bottom"),
  CAMERA_NOISE("camera.noise", 0, 3, "", 0, 30, "σ of each pixel, in grey levels"),
  CAMERA_AGE_MIN(
      "camera.age.min", 0, 0.1, "s", 0, 1, "The youngest that a frame is when asked for"),
  CAMERA_AGE_MAX("camera.age.max", 0, 0.3, "s", 0, 1, "The oldest"),
  CAMERA_REPEATS(
      "camera.repeats", 0, 0.05, "", 0, 1, "The share of replies that give the last frame again"),
  CAMERA_CLOCK(
      "camera.clock",
      "memory own",
      "Whether frames and marks are stamped on ALMemory's clock, or on one that began at boot"),
  CAMERA_BAD_HANDLE(
      "camera.bad-handle", "void error", "What `getImageRemote` does about an unknown handle"),
  DROP_DEPTH("drop.depth", 0.17, "m", 0.01, 10, "How far below the floor a drop ends"),
  DROP_MARGIN(
      "drop.margin", 0.1, "m", 0, 1, "A body whose centre comes this near a drop has collided"),
  CARRY_MIN(
      "carry.min",
      1,
      "m",
      0,
      100,
      "The least that `carried` takes the robot, when it names no pose"),
  CARRY_MAX("carry.max", 3, "m", 0, 100, "The most"),
  MOVER_GAP("mover.gap", 0.15, "m", 0, 2, "How close to the body a mover steps before it waits"),
  MOVER_COURTESY(
      "mover.courtesy",
      0,
      "s",
      0,
      3600,
      "For how long movers keep to the ends of their ways once the robot has spoken"),
  LINK_LATENCY("link.latency", 0, 0.01, "s", 0, 5, "The shortest round trip"),
  LINK_JITTER("link.jitter", 0, 0.05, "s", 0, 5, "The most that one takes longer"),
  LINK_BANDWIDTH(
      "link.bandwidth",
      0,
      "MB/s",
      0,
      1000,
      "How fast a reply's bytes travel in process; 0 is at once, and `field` has 1.6"),
  LINK_OUTBOUND("link.outbound", 0, 0.5, "", 0, 1, "The share of it spent on the way to the robot"),
  LINK_OVERTAKEN(
      "link.overtaken", 0, 0.01, "", 0, 1, "The share of calls that are served after the next one"),
  LINK_OVERTAKEN_WAIT(
      "link.overtaken.wait", 0.1, "s", 0, 5, "How long such a call waits if no other comes"),
  LINK_LATE("link.late", 0.3, "s", 0, 5, "What `link-late` adds to each reply"),
  LINK_SLOW_MIN("link.slow.min", 0.3, "s", 0, 5, "The shortest round trip under `link-slow`"),
  LINK_SLOW_MAX("link.slow.max", 0.5, "s", 0, 5, "The longest"),
  LINK_CALLS(
      "link.calls", "overlapping one-at-a-time", "Whether a blocking call holds up its service");

  private final String key;
  private final String choices;
  private final double fallback;
  private final double labFallback;
  private final String labWord;
  private final String unit;
  private final double min;
  private final double max;
  private final String meaning;

  Knob(String key, double fallback, String unit, double min, double max, String meaning) {
    this(key, fallback, fallback, unit, min, max, meaning);
  }

  Knob(
      String key,
      double fallback,
      double lab,
      String unit,
      double min,
      double max,
      String meaning) {
    this(key, "", "", fallback, lab, unit, min, max, meaning);
  }

  /** The first choice is the default. */
  Knob(String key, String choices, String meaning) {
    this(key, choices, choices.split(" ", -1)[0], meaning);
  }

  Knob(String key, String choices, String lab, String meaning) {
    this(key, choices, lab, 0, 0, "", 0, 0, meaning);
  }

  Knob(
      String key,
      String choices,
      String labWord,
      double fallback,
      double labFallback,
      String unit,
      double min,
      double max,
      String meaning) {
    this.key = MockSettings.PREFIX + key;
    this.choices = choices;
    this.fallback = fallback;
    this.labFallback = labFallback;
    this.labWord = labWord;
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.meaning = meaning;
  }

  public String key() {
    return key;
  }

  /** Its row of the reference table in the manual. */
  public String describe() {
    String values =
        choices.isEmpty()
            ? (Numbers.brief(fallback) + " " + unit).strip()
            : "`" + String.join("`, `", words()) + "`";
    String lab =
        choices.isEmpty() ? (Numbers.brief(labFallback) + " " + unit).strip() : "`" + labWord + "`";
    return "| `"
        + key
        + "` | "
        + values
        + (fallback(true).equals(fallback(false)) ? "" : "; lab: " + lab)
        + " | "
        + meaning
        + " |";
  }

  Object fallback(boolean lab) {
    if (choices.isEmpty()) {
      return lab ? labFallback : fallback;
    }
    return lab ? labWord : words().get(0);
  }

  /** The nearest value that it takes. */
  double within(double value) {
    return Math.max(min, Math.min(max, value));
  }

  Object parse(Entry entry) {
    if (choices.isEmpty()) {
      double value = unit.equals("rad") ? TypedAngles.one(entry) : Numbers.one(entry);
      if (value < min || value > max) {
        throw entry.bad((Numbers.outside(value, min, max) + " " + unit).strip());
      }
      return value;
    }
    String word = entry.value().toLowerCase(Locale.ROOT);
    if (!words().contains(word)) {
      throw entry.bad(
          TextFiles.quote(entry.value()) + " is not one of " + String.join(", ", words()));
    }
    return word;
  }

  private List<String> words() {
    return List.of(choices.split(" ", -1));
  }
}
