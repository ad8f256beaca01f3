#version 450

layout(location = 0) out vec2 st;

void main()
{
    st = vec2(gl_VertexIndex * 0.5, gl_VertexIndex != 1);
    gl_Position = vec4(st * 2 - 1, 0, 1);
}
