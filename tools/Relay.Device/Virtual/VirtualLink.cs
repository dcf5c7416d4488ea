namespace Relay.Device;

/// <summary>A line straight to a virtual device's console, which answers at once.</summary>
public sealed class VirtualLink(VirtualDevice device) : ILink
{
    private readonly Queue<byte> _answer = new();

    public string Name => "the virtual device";

    public int Read(byte[] buffer, int timeoutMs)
    {
        int count = Math.Min(_answer.Count, buffer.Length);
        for (int place = 0; place < count; place++)
        {
            buffer[place] = _answer.Dequeue();
        }

        return count;
    }

    public void Write(byte[] bytes)
    {
        device.Send(bytes);
        Array.ForEach(device.Receive(), _answer.Enqueue);
    }

    public void Dispose()
    {
    }
}
