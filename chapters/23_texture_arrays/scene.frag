#version 450

layout(set = 0, binding = 0) uniform sampler2DArray picture;
layout(push_constant) uniform Constants { float level, columns; };
layout(location = 0) in vec2 st;
layout(location = 4) flat in int instance;
layout(location = 0) out vec4 colour;

void main()
{
    vec3 in_array = vec3(st, instance); // the layer is an index, not 0 to 1
    vec2 cell = vec2(instance % int(columns), instance / int(columns));
    vec3 in_atlas = vec3((cell + st) / columns, 0);
    colour = textureLod(picture, columns == 1 ? in_array : in_atlas, level);
}
