# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/parallel-lcd-text.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LCDs that show text

maintainers:
  - gpiolcd developers <gpiolcd@example.invalid>

properties:
  text-wrap:
    type: boolean
    description: Text that passes the end of a row continues on the next.

  text-scroll:
    type: boolean
    description: A new line after the last row moves the text up.

  shutdown-blank:
    type: boolean
    description:
      At shutdown, switch the display and its light off. With shutdown-message,
      only the light.

  shutdown-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: At shutdown, replace the text with this.

additionalProperties: true
