// Only the decoders that we use are built: stb mishandles a GIF's disposal, and several of BMP's headers.
#pragma once

#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#define STBI_WRITE_NO_STDIO

#include <stb_image.h>
#include <stb_image_write.h>
