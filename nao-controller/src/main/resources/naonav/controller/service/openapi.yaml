openapi: 3.1.0
info:
  title: nao-nav
  version: "0.3.0"
  description: >-
    Walks a NAO humanoid to a goal. Lengths are metres and angles radians, in the map's frame.
    A body is at most 64 KiB.
servers:
  - url: /
security:
  - {}
  - token: []
paths:
  /:
    get:
      operationId: page
      summary: The live view. It holds no data, and needs no token
      security: []
      responses:
        "200": {description: The page, content: {text/html: {}}}
  /api/openapi.json:
    get:
      operationId: describe
      summary: This description
      responses:
        "200": {description: OpenAPI 3.1, content: {application/json: {schema: {type: object}}}}
        default: &error {$ref: "#/components/responses/Error"}
  /api/status:
    get:
      operationId: getStatus
      summary: The state after the last tick, with any goal or pose that was given since
      responses:
        "200": {description: The status, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        default: *error
  /api/events:
    get:
      operationId: listen
      summary: Server-sent events, `status` for each tick and `ended` for each goal
      description: >-
        A `status` comes at least once a second, and `ended` carries a `last_outcome`. A slow client skips statuses,
        but gets every ending unless it falls 255 behind.
      parameters:
        - {name: view, in: query, description: "Adds the events that the live view draws, whose shape may change with the page", schema: {type: boolean}}
      responses:
        "200": {description: The stream, content: {text/event-stream: {}}}
        default: *error
  /api/goal:
    post:
      operationId: giveGoal
      summary: Gives a goal in place of any other, and wakes the robot
      description: The reply holds the goal's `id`. A goal that was under way ends as `replaced`, which is no failure.
      parameters: &order
        - {name: order, in: query, description: "CLIENT.NUMBER, so that a delayed request cannot move the robot after a later stop. A request with a lower number than the same client's last stop gets 409", schema: {type: string}}
        - {name: by, in: query, description: "Who gives the goal, for the page to show", schema: {type: string, maxLength: 40}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Goal"}
            example: {patrol: [desk, {x: 1, y: 0, theta: 90deg, pause: 5}], repeat: 2}
      responses:
        "200": &accepted {$ref: "#/components/responses/Accepted"}
        default: *error
  /api/goals/{id}:
    get:
      operationId: getGoal
      summary: The state of one of the last 1,000 goals
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer}, example: 1}
        - {name: wait, in: query, description: "Seconds to wait for its end, of which 600 at most are waited", schema: {type: number, minimum: 0}}
      responses:
        "200": {description: "Its state, also if the wait ran out", content: {application/json: {schema: {$ref: "#/components/schemas/GoalState"}}}}
        default: *error
  /api/drive:
    post:
      operationId: drive
      summary: Drives by hand, within the guard, the speed limits and the keep-outs
      description: >-
        Send `forward` and `left` in m/s and `turn` in rad/s, about five times a second. The velocity lapses after 0.5 s,
        so a dropped connection stops the robot. The first request wakes the robot, and replaces any goal with one of type
        `drive`, which ends 5 s after the last request. If anything else ends it, requests get 409 until you send zeros,
        or nothing for a second.
      parameters: *order
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                forward: {type: number, minimum: -10, maximum: 10, default: 0, description: m/s}
                left: {type: number, minimum: -10, maximum: 10, default: 0, description: m/s}
                turn: {type: [number, string], default: 0, description: "Counter-clockwise, in rad/s, or text such as 20deg"}
            example: {forward: 0.05, turn: 0.2}
      responses: &acceptance
        "200": *accepted
        default: *error
  /api/crawl:
    post:
      operationId: crawl
      summary: Crawls straight ahead, or backwards for a negative distance
      description: 'The distance is at most 10 m. Add `"stand": true` to vouch that nothing is overhead at the end.'
      parameters: *order
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [distance]
              properties:
                distance: {type: number, minimum: -10, maximum: 10}
                stand: {type: boolean, description: Vouches that nothing is overhead at the end}
            example: {distance: 0.5}
      responses: *acceptance
  /api/stop:
    post: {operationId: stop, summary: "Halts without waiting for a tick, and drops the goal. It also ends a walk that another program began", parameters: *order, responses: *acceptance}
  /api/pause:
    post: {operationId: pause, summary: Halts and keeps the goal, responses: *acceptance}
  /api/resume:
    post: {operationId: resume, summary: Goes on after a pause or a touch on the head, parameters: *order, responses: *acceptance}
  /api/rest:
    post: {operationId: rest, summary: "Stops, crouches and switches the motors off until the next goal", parameters: *order, responses: *acceptance}
  /api/pose:
    post:
      operationId: setPose
      summary: Says where the robot is, and drops the goal
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TypedPose", required: [theta]}
            example: {x: 0, y: 0, theta: 90deg}
      responses: *acceptance
  /api/map:
    get:
      operationId: getMap
      summary: The map as it is now, as a zip
      description: It holds `map.yaml`, `map.pgm` and `map.places` for the setting `map`, and any mask as `keepout.yaml` for `map.keepout`.
      responses:
        "200": {description: "map.yaml, map.pgm and map.places, and any keep-out mask", content: {application/zip: {}}}
        default: *error
  /api/places:
    get:
      operationId: listPlaces
      summary: All places by name
      responses:
        "200": {description: The places, content: {application/json: {schema: {type: object, additionalProperties: {$ref: "#/components/schemas/Place"}}}}}
        default: *error
  /api/places/{name}:
    parameters: &name
      - {name: name, in: path, required: true, description: "One line of any text, percent-encoded, of up to 190 characters", schema: {type: string, minLength: 1, maxLength: 190}, example: desk}
    put:
      operationId: putPlace
      summary: Names a pose, or with `{}` the robot's own
      description: The body has `x` and `y`, and `theta` if the robot is to face that way there. There may be 10,000 places.
      parameters: &replace
        - {name: replace, in: query, description: "With false, a name that is in use gets 409. Otherwise what had the name is replaced", schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {oneOf: [{$ref: "#/components/schemas/TypedPose"}, {type: object, maxProperties: 0}]}
            example: {}
      responses: &place
        "200": {description: The place, content: {application/json: {schema: {$ref: "#/components/schemas/Place"}}}}
        default: *error
    get: {operationId: getPlace, summary: One place, responses: *place}
    patch:
      operationId: changePlace
      summary: Renames or moves a place. What is left out stays, and so do its links
      description: A new `name` that is in use gets 409.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: false, properties: {name: {type: string}, x: {type: number}, y: {type: number}, theta: {$ref: "#/components/schemas/Angle"}}}
            example: {x: 1, theta: 90deg}
      responses: *place
    delete: {operationId: deletePlace, summary: Removes a place and its links, responses: *acceptance}
  /api/keepouts:
    get:
      operationId: listKeepOuts
      summary: The keep-outs by name, without those of the settings and the mask
      responses:
        "200": {description: The keep-outs, content: {application/json: {schema: {type: object, additionalProperties: {$ref: "#/components/schemas/KeepOut"}}}}}
        default: *error
  /api/keepouts/{name}:
    parameters: *name
    put:
      operationId: putKeepOut
      summary: Keeps the body out of a polygon, from now on
      description: There may be 500 keep-outs of up to 100 corners. An edit that leaves a place inside one gets a `warning`.
      parameters: *replace
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/KeepOut"}
            example: {polygon: [[2, 1], [3, 1], [3, 2]]}
      responses: &keepout
        "200": {description: The keep-out, content: {application/json: {schema: {$ref: "#/components/schemas/KeepOut"}}}}
        default: *error
    get: {operationId: getKeepOut, summary: One keep-out, responses: *keepout}
    patch:
      operationId: changeKeepOut
      summary: Renames or moves a keep-out, with no moment in which it is gone
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: false, properties: {name: {type: string}, polygon: {$ref: "#/components/schemas/KeepOut/properties/polygon"}}}
            example: {polygon: [[2, 1], [3, 1], [3, 3]]}
      responses: *keepout
    delete: {operationId: deleteKeepOut, summary: Removes a keep-out, responses: *acceptance}
  /api/config:
    get:
      operationId: getConfig
      summary: Every setting
      parameters:
        - {name: format, in: query, description: "With `properties`, the reply is a commented file and not JSON", schema: {const: properties}}
        - {name: changed, in: query, description: Only what differs from the defaults, schema: {type: boolean}}
      responses:
        "200": {description: The values by key, content: {application/json: {schema: {type: object}}, text/plain: {}}}
        default: *error
    put:
      operationId: putConfig
      summary: Changes the keys given, all or none
      description: The body is JSON or in properties syntax. A change that needs a restart is refused.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, additionalProperties: {type: [number, string, boolean]}}
            example: {walk.max-speed: 0.06}
          text/plain: {}
      responses:
        "200": {description: What changed, content: {application/json: {schema: {type: object, required: [changed], properties: {changed: {type: object}}}}}}
        default: *error
  /api/settings:
    get:
      operationId: listSettings
      summary: Each key's kind, default, unit, range and meaning, and whether it is `live`
      responses:
        "200": {description: The declarations, content: {application/json: {schema: {type: array, items: {type: object}}}}}
        default: *error
  /api/support:
    get:
      operationId: getSupportFile
      summary: One file to send with a report. With no goal under way it first runs doctor's checks, for up to 120 s
      responses:
        "200": {description: "Versions, findings, status, settings, logs and recordings, with no token", content: {application/zip: {}}}
        default: *error
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics in Prometheus's text format
      description: They are named `naonav_*`, and cover tick times, goals by outcome, mode, gait, sensors, battery and recording.
      responses:
        "200": {description: The metrics, content: {text/plain: {}}}
        default: *error
  /api/tags:
    get:
      operationId: listTags
      summary: The AprilTags that the robot knows, and where one more would help
      responses:
        "200":
          description: The tags, in the map's frame
          content:
            application/json:
              schema:
                type: object
                required: [tags, gaps, camera, shared]
                properties:
                  tags:
                    type: array
                    items: {type: object, properties: {id: {type: integer}, x: {type: number}, y: {type: number}, z: {type: number}, facing: {type: number}, side: {type: number}}}
                  gaps: {type: array, description: The middles of up to three stretches of the walked way from which no tag can be read, items: {type: object, properties: {x: {type: number}, y: {type: number}}}}
                  camera: {type: boolean, description: Whether this robot uses its camera}
                  shared: {type: boolean, description: Whether /api/camera gives its picture}
        default: *error
  /api/camera:
    get:
      operationId: getCamera
      summary: The camera's last picture and what was found in it. It is refused unless camera.share is on
      responses:
        "200":
          description: Points count right and down from the picture's middle, in widths of it
          content:
            application/json:
              schema:
                type: object
                required: [width, height, grey, matched, tags]
                properties:
                  width: {type: integer}
                  height: {type: integer}
                  grey: {type: string, description: One byte a pixel from the top row on; in Base64}
                  matched: {type: array, items: {type: object}}
                  tags: {type: array, items: {type: object}}
        default: *error
  /api/walls:
    get:
      operationId: listWalls
      summary: All drawn walls by name
      responses:
        "200": {description: The walls, content: {application/json: {schema: {type: object, additionalProperties: {$ref: "#/components/schemas/Wall"}}}}}
        default: *error
  /api/walls/{name}:
    parameters: *name
    put:
      operationId: putWall
      summary: Draws a wall that the sensors do not see, such as glass. It binds like a keep-out
      parameters: *replace
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Wall"}
            example: {ends: [[2, 1], [2, 2.5]]}
      responses:
        "200": {description: The wall, content: {application/json: {schema: {$ref: "#/components/schemas/Wall"}}}}
        default: *error
    delete: {operationId: deleteWall, summary: Removes a drawn wall, responses: *acceptance}
  /api/map/wipe:
    post:
      operationId: wipe
      summary: Takes the obstacles in an area of up to 20 m by 20 m off the map, until the sensors show them again
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [polygon], properties: {polygon: {type: array, minItems: 3, maxItems: 100}}}
            example: {polygon: [[1, 1], [2, 1], [2, 2]]}
      responses: *acceptance
  /api/site:
    get:
      operationId: getSite
      summary: The stored site and its earlier versions
      responses:
        "200":
          description: The site
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string, description: Empty for the unnamed site}
                  stored: {type: boolean, description: Whether this run stores it}
                  sites: {type: array, items: {type: string}, description: The named sites in the state folder}
                  versions: {type: array, description: The newest first, items: {type: object, properties: {number: {type: integer}, time: {type: string}, bytes: {type: integer}}}}
        default: *error
  /api/site/export:
    get:
      operationId: exportSite
      summary: The whole site as one file, for `nao-nav site import`
      responses:
        "200": {description: "The files of /api/map, and the site's evidence", content: {application/zip: {}}}
        default: *error
  /api/site/restore:
    post:
      operationId: restoreSite
      summary: Goes back to an earlier version, and keeps the present one as a version. The goal is dropped
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [version], additionalProperties: false, properties: {version: {type: integer, minimum: 1}}}
            example: {version: 1}
      responses: *acceptance
  /api/site/plan:
    put:
      operationId: givePlan
      summary: Begins the site anew from a floor plan, and keeps the present one as a version. The goal is dropped, and the robot needs a pose
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [width, height, walls]
              additionalProperties: false
              properties:
                width: {type: integer, minimum: 1, maximum: 2048, description: In cells of 0.05 m}
                height: {type: integer, minimum: 1, maximum: 2048}
                walls: {type: string, description: "Base64 of gzip of one bit for each cell, from the bottom left and lowest bit first"}
            example: {width: 8, height: 4, walls: H4sIAAAAAAACA/vPwPAfAGA2Q9IEAAAA}
      responses: *acceptance
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the service has a token}
  responses:
    Accepted:
      description: The order is on its way
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            properties:
              ok: {const: true}
              id: {type: integer, description: The goal's}
              pose: {$ref: "#/components/schemas/Pose"}
              warning: &warning {type: string, description: "What was accepted, but may not be as meant"}
    Error:
      description: |-
        The body is `{"error": "the cause"}`.

        - 400: the body is malformed, has an unknown field, or has a value out of range.
        - 401: the token is missing or wrong.
        - 403: the `Host` or `Origin` is foreign.
        - 404, 405: there is no such path, goal, place or keep-out, or it does not take that method.
        - 409: the robot needs a pose, a hand has to let go first, a stop came later, a name is in use, or no map is kept.
        - 413: the body is over 64 KiB.
        - 503: 16 event streams are open, 24 requests are waiting, or the robot has not answered yet.

        A client that stalls for 10 s is cut off. With 48 requests open, a new one cuts off the one that has
        stalled longest, so slow clients cannot keep a stop out.
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
  schemas:
    Wall:
      type: object
      required: [ends]
      properties:
        ends: {type: array, minItems: 2, maxItems: 2, items: {type: array, minItems: 2, maxItems: 2, items: {type: number}}}
    Angle:
      type: [number, string, "null"]
      description: Radians, or text such as 90deg or 90°
    Pose:
      type: object
      required: [x, y, theta]
      properties: {x: &number {type: number}, y: *number, theta: *number}
    TypedPose:
      type: object
      additionalProperties: false
      required: [x, y]
      properties: {x: *number, y: *number, theta: &angle {$ref: "#/components/schemas/Angle"}}
    Pair: {type: array, items: *number, minItems: 2, maxItems: 2}
    Triple: {type: array, prefixItems: [*number, *number, *angle], minItems: 2, maxItems: 3, description: "x, y and perhaps theta"}
    Waypoints:
      type: array
      minItems: 1
      items: {oneOf: [{$ref: "#/components/schemas/TypedPose"}, {$ref: "#/components/schemas/Triple"}]}
    Place:
      type: object
      additionalProperties: false
      required: [x, y, theta]
      properties: {x: *number, y: *number, theta: &optional {type: [number, "null"]}, warning: *warning}
    KeepOut:
      type: object
      additionalProperties: false
      required: [polygon]
      properties:
        polygon: {type: array, minItems: 3, maxItems: 100, items: {$ref: "#/components/schemas/Pair"}}
        warning: *warning
    Stop:
      oneOf:
        - {type: string, description: A place}
        - {$ref: "#/components/schemas/Triple"}
        - type: object
          additionalProperties: false
          description: A place, or x and y
          properties: {place: {type: string}, x: *number, y: *number, theta: *angle, pause: &pause {type: number, minimum: 0, maximum: 3600}}
    Goal:
      oneOf:
        - $ref: "#/components/schemas/TypedPose"
          description: A point within 10 km of the map or the start. The final heading `theta` is optional
          examples: [{x: 2, y: 0, theta: 1.57}]
        - $ref: "#/components/schemas/Waypoints"
          description: Each point in turn. If a point before the last has a `theta`, the goal is a patrol of one round
          examples: [[[1, 0], {x: 1, y: 2}]]
        - type: object
          description: The same, with a final heading
          examples: [{waypoints: [[1, 0], [1, 2]], theta: 0}]
          required: [waypoints]
          properties: {waypoints: {$ref: "#/components/schemas/Waypoints"}, theta: *angle}
        - {type: object, description: A named place, examples: [{place: kitchen}], required: [place], properties: {place: {type: string}}}
        - type: object
          description: The tracked ball, or with `nearest-object` the nearest thing in view
          examples: [{target: red-ball}]
          required: [target]
          properties: {target: {enum: [red-ball, nearest-object]}}
        - type: object
          description: Maps what it can reach within `radius` metres (1 to 50, by default 15), and comes back
          examples: [{explore: true, radius: 15}]
          required: [explore]
          properties: {explore: {const: true}, radius: {type: number, minimum: 1, maximum: 50, default: 15}}
        - type: object
          description: >-
            Stops at each in turn, for `pause` seconds (0 to 3,600) unless it is the very last. `repeat` counts rounds,
            and may be `"forever"`. A stop that cannot be reached ends the patrol
          examples: [{patrol: [desk, [1, 2], {place: door, pause: 30}], pause: 5, repeat: 3}]
          required: [patrol]
          properties:
            patrol: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Stop"}}
            pause: *pause
            repeat: {oneOf: [{type: integer, minimum: 1, maximum: 1000000}, {const: forever}], default: 1}
    GoalState:
      type: object
      additionalProperties: false
      required: [id, state]
      properties:
        id: {type: integer, description: The goal's number}
        state: {enum: [pending, active, paused, ended], description: How far it has come}
        given_by: {type: string, description: "page, naoqi, http, command-line, or the name that a client gave"}
        goal: {type: object, description: "The goal itself, until it has ended"}
        outcome: &outcome {enum: [reached, replaced, stopped, unreachable, fault], description: "How it ended, once it has"}
        reason: {type: string, description: A name to switch on}
        detail: {type: string, description: A sentence for people}
        time: {type: number, description: "When it ended, on the clock of the status"}
        short_by: {type: number, description: Metres to a goal at which the body had no room}
        unsure_by: {type: number, description: "Metres by which an arrival may be off; 0 if it is sure"}
    Status:
      type: object
      description: Before the first tick the mode is `starting`. What is not known is null.
      properties:
        time: {type: [number, "null"], description: Seconds since the first tick}
        pose: {$ref: "#/components/schemas/Pose", description: "`x`, `y` and `theta`"}
        uncertainty_m: {type: [number, "null"], description: The radius that holds the true position 95 % of the time}
        pose_state: {enum: [localized, unsure, lost, ambiguous, null], description: What the pose rests on}
        needs_pose: {type: boolean, description: Whether a restart has left the robot without a pose}
        goal:
          type: [object, "null"]
          description: >-
            `id`, `type`, `given_by`, `time_left_s` and the goal's own fields. The time left is estimated from the route and the
            recent pace, on a walk to one point or place. It is null while the robot wakes, waits, escapes or has no route
          properties: {id: {type: integer}, given_by: {type: string}, time_left_s: *optional}
        mode: {type: string, description: "Such as `idle`, `steering`, `driving`, `paused` or `resting`"}
        explanation: {type: string, description: "What it does, or why it waits, in words"}
        gait: {enum: [walk, crawl, transition], description: How the body moves}
        velocity: {type: object, description: "The command's `forward`, `left` and `turn`", properties: {forward: *number, left: *number, turn: *number}}
        guarded: {type: boolean, description: Whether the guard changed the command}
        health:
          type: [object, "null"]
          description: >-
            `link`, `localized`, the named `faults`, `warnings` with a `name` and a `detail` each, and `ok`, `off` or `failed`
            for `laser`, `sonar_left` and `sonar_right`
        battery: {type: [number, "null"], minimum: 0, maximum: 1, description: "The charge, from 0 to 1"}
        heat: {type: [integer, "null"], minimum: 0, maximum: 3, description: "NAOqi's temperature status, from 0 (cool) to 3 (limp)"}
        loop: {type: [object, "null"], description: "`ticks`, `rate_hz`, `last_ms`, `mean_ms`, `max_ms`, `overruns`, and `age_s` since the last tick"}
        last_outcome:
          type: [object, "null"]
          description: "`goal_id`, `time`, `outcome`, `reason`, `detail` and `unsure_by`, as in a goal's state"
          properties: {goal_id: {type: integer}, outcome: *outcome, reason: {type: string}, detail: {type: string}, time: *number, unsure_by: *number}
        recording: {type: [object, "null"], description: "`file`, `dropped_ticks` and `failure`"}
        robot:
          type: object
          description: "What has been learned of this robot's gait: a `summary` to read, `veer_deg_per_m`, and the `profile` as settings"
          properties:
            summary: {type: string}
            veer_deg_per_m: *optional
            profile: {type: object, description: "The robot.* settings that hold it"}
