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
      parameters:
        - {name: view, in: query, description: Adds what the live view draws, schema: {type: boolean}}
      responses:
        "200": {description: The stream, content: {text/event-stream: {}}}
        default: *error
  /api/goal:
    post:
      operationId: giveGoal
      summary: Gives a goal in place of any other, and wakes the robot
      parameters: &order
        - {name: order, in: query, description: "CLIENT.NUMBER. A request with a lower number than the same client's last stop gets 409", schema: {type: string}}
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
      summary: Drives by hand through the guard, for 0.5 s. After a stop, send zeros or wait 1 s first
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
    post: {operationId: stop, summary: Halts at once and drops the goal, parameters: *order, responses: *acceptance}
  /api/pause:
    post: {operationId: pause, summary: Halts and keeps the goal, responses: *acceptance}
  /api/resume:
    post: {operationId: resume, summary: Goes on after a pause or a touch on the head, parameters: *order, responses: *acceptance}
  /api/rest:
    post: {operationId: rest, summary: "Stops, crouches and switches the motors off", parameters: *order, responses: *acceptance}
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
      summary: The map as it is now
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
      - {name: name, in: path, required: true, description: Any one line of text, schema: {type: string, minLength: 1, maxLength: 190}, example: desk}
    put:
      operationId: putPlace
      summary: Names a pose, or with `{}` the robot's own
      parameters: &replace
        - {name: replace, in: query, description: "With false, a name that is in use gets 409", schema: {type: boolean}}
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
        - {name: format, in: query, schema: {const: properties}}
        - {name: changed, in: query, description: Only what differs from the defaults, schema: {type: boolean}}
      responses:
        "200": {description: The values by key, content: {application/json: {schema: {type: object}}, text/plain: {}}}
        default: *error
    put:
      operationId: putConfig
      summary: Changes the keys given, all or none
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
      summary: Each key's kind, default, unit, range and meaning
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
      description: >-
        400 a bad body, 401 no token, 403 a foreign Host or Origin, 404 no such thing, 405 not that method,
        409 not in this state, 413 too large, 503 too many streams or waits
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
        - {$ref: "#/components/schemas/TypedPose"}
        - {$ref: "#/components/schemas/Waypoints"}
        - {type: object, required: [waypoints], properties: {waypoints: {$ref: "#/components/schemas/Waypoints"}, theta: *angle}}
        - {type: object, required: [place], properties: {place: {type: string}}}
        - {type: object, required: [target], properties: {target: {enum: [red-ball, nearest-object]}}}
        - {type: object, required: [explore], properties: {explore: {const: true}, radius: {type: number, minimum: 1, maximum: 50, default: 15}}}
        - type: object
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
        id: {type: integer}
        state: {enum: [pending, active, paused, ended]}
        given_by: {type: string, description: "page, naoqi, http, command-line, or the name that a client gave"}
        goal: {type: object, description: Until it has ended}
        outcome: &outcome {enum: [reached, replaced, stopped, unreachable, fault], description: Once it has ended}
        reason: {type: string, description: A name to switch on}
        detail: {type: string, description: A sentence for people}
        time: *number
        short_by: {type: number, description: Metres to a goal at which the body had no room}
        unsure_by: {type: number, description: "Metres by which an arrival may be off; 0 if it is sure"}
    Status:
      type: object
      properties:
        time: *optional
        pose: {$ref: "#/components/schemas/Pose"}
        uncertainty_m: *optional
        pose_state: {enum: [localized, unsure, lost, ambiguous, null]}
        needs_pose: {type: boolean}
        goal: {type: [object, "null"], properties: {id: {type: integer}, given_by: {type: string}, time_left_s: *optional}}
        mode: {type: string}
        explanation: {type: string, description: "What it does, or why it waits, in words"}
        gait: {enum: [walk, crawl, transition]}
        velocity: {type: object, properties: {forward: *number, left: *number, turn: *number}}
        guarded: {type: boolean}
        health: &maybe {type: [object, "null"]}
        battery: {type: [number, "null"], minimum: 0, maximum: 1}
        heat: {type: [integer, "null"], minimum: 0, maximum: 3}
        loop: *maybe
        last_outcome:
          type: [object, "null"]
          properties: {goal_id: {type: integer}, outcome: *outcome, reason: {type: string}, detail: {type: string}, time: *number, unsure_by: *number}
        recording: *maybe
        robot:
          type: object
          description: What has been learned of this robot's gait
          properties:
            summary: {type: string}
            veer_deg_per_m: *optional
            profile: {type: object, description: "The robot.* settings that hold it"}
