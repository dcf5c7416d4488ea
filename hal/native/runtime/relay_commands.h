/* The numbers shared with the supervisor. hal/Relay.Interop says what they mean, and a test holds the two equal. */
#ifndef RELAY_COMMANDS_H
#define RELAY_COMMANDS_H

typedef enum {
    NativeResult_Ok,
    NativeResult_Interlocked,
    NativeResult_NotRunning,
    NativeResult_BadArgument,
    NativeResult_WrongBoard,
    NativeResult_HardwareFailed,
} NativeResult;

enum {
    NativeStatus_FramesLow,
    NativeStatus_FramesHigh,
    NativeStatus_Outputs,
    NativeStatus_Inputs,
    NativeStatus_FramesLost,
    NativeStatus_LateFrames,
    NativeStatus_EventsDropped,
    NativeStatus_WorstLatencyUs,
    NativeStatus_WatchdogReset,
    NativeStatus_PinsLow,
    NativeStatus_PinsHigh,
    NativeStatus_Count,
};

#endif
