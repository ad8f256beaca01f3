# What .ci/run cannot do on Debian: MSVC with vcpkg, and macOS. The runners have no GPU.
name: build
on: [push, pull_request]

permissions:
  contents: read

jobs:
  windows:
    runs-on: windows-2022
    timeout-minutes: 90
    env:
      VULKAN_VERSION: 1.4.357.0
    steps:
      - uses: actions/checkout@v6
      - name: Install the Vulkan SDK and its loader
        shell: pwsh
        run: |
          $version = $env:VULKAN_VERSION
          $from = "https://sdk.lunarg.com/sdk/download/$version/windows"
          Invoke-WebRequest "$from/vulkan_sdk.exe" -OutFile "$env:RUNNER_TEMP/sdk.exe"
          Start-Process "$env:RUNNER_TEMP/sdk.exe" -Wait -ArgumentList `
            "--root C:\VulkanSDK --accept-licenses --default-answer --confirm-command install"
          # vulkan-1.dll comes with a GPU's driver, so a runner lacks it.
          Invoke-WebRequest "$from/vulkan-runtime-components.zip" -OutFile "$env:RUNNER_TEMP/loader.zip"
          Expand-Archive "$env:RUNNER_TEMP/loader.zip" "$env:RUNNER_TEMP/loader"
          $loader = Get-ChildItem "$env:RUNNER_TEMP/loader" -Recurse -Directory -Filter x64
          Add-Content $env:GITHUB_PATH $loader.FullName
          Add-Content $env:GITHUB_ENV "VULKAN_SDK=C:\VulkanSDK"
          Add-Content $env:GITHUB_ENV "VCPKG_ROOT=$env:VCPKG_INSTALLATION_ROOT"
      - uses: actions/cache@v5
        with:
          path: ~/AppData/Local/vcpkg/archives
          key: vcpkg-${{ hashFiles('vcpkg.json') }}
      - run: .\tutorial.cmd setup
      - run: cmake --build --preset debug --parallel
      - name: Start a chapter, which needs all its DLLs
        run: build\bin\09_mipmaps.exe --version
      - run: ctest --preset no-device

  macos:
    runs-on: macos-26
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: ./tutorial setup
      - run: cmake --build --preset debug --parallel 4
      - run: ctest --preset no-device
      - name: Start an installed chapter, which needs its RPATH
        run: |
          cmake --install build --prefix "$RUNNER_TEMP/installed"
          "$RUNNER_TEMP/installed/bin/09_mipmaps" --version
