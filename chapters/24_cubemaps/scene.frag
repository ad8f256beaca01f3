#version 450

layout(set = 0, binding = 0) uniform samplerCube picture;
layout(push_constant) uniform Constants { float bias, mirror; };
layout(location = 2) in vec3 normal;
layout(location = 3) in vec3 sight; // from the eye to this point
layout(location = 0) out vec4 colour;

void main()
{
    vec3 direction = mirror == 1 ? reflect(sight, normalize(normal)) : sight;
    direction.z = -direction.z; // the scene is right-handed, and a cubemap left-handed
    colour = texture(picture, direction, bias);
}
