#version 450

// Places every object of the scene. scene.h lists what a chapter's fragment shader receives.

layout(push_constant) uniform Constants {
    vec4 values;
    float seconds;
    int columns; // of the grid of instances
    vec2 st_scale;
    mat4 view_projection;
    vec3 centre; // of the first instance
    float width;
    vec3 eye;
    float height;
};

layout(location = 0) in vec3 in_position;
layout(location = 1) in vec3 in_normal;
layout(location = 2) in vec2 in_st;

layout(location = 0) out vec2 st;
layout(location = 1) out vec3 position;
layout(location = 2) out vec3 normal;
layout(location = 3) out vec3 sight;
layout(location = 4) flat out int instance;

void main()
{
    vec3 cell = vec3(gl_InstanceIndex % columns, -(gl_InstanceIndex / columns), 0);
    vec3 world = centre + (in_position + cell) * vec3(width, height, height);
    gl_Position = view_projection * vec4(world, 1);

    st = in_st * st_scale;
    position = in_position;
    normal = in_normal;
    sight = world - eye;
    instance = gl_InstanceIndex;
}
